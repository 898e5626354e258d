import django.core.serializers.json
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('portal', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Run',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('scenario', models.CharField(max_length=20)),
                ('title', models.CharField(max_length=60)),
                ('state', models.CharField(choices=[('registered', 'Registered'), ('running', 'Running'), ('passed', 'Passed'), ('failed', 'Went wrong'), ('stopped', 'Stopped')], max_length=10)),
                ('starts_on', models.DateField()),
                ('started_by', models.CharField(max_length=100)),
                ('ended_at', models.DateTimeField(null=True)),
                ('detail', models.TextField(blank=True)),
                ('steps', models.JSONField(default=list, encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ('key_dates', models.JSONField(default=list, encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ('facts', models.JSONField(default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ('revision', models.PositiveIntegerField(default=0)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='accounts.account')),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
            ],
            options={
                'verbose_name': 'guided run',
                'constraints': [models.UniqueConstraint(condition=models.Q(('state', 'running')), fields=('organisation', 'scenario'), name='one_run_at_a_time'), models.UniqueConstraint(condition=models.Q(('state', 'registered')), fields=('organisation', 'scenario', 'starts_on'), name='registered_once')],
            },
        ),
    ]
