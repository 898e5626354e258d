import django.contrib.postgres.fields
import django.contrib.postgres.indexes
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('portal', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Upload',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('accounts', django.contrib.postgres.fields.ArrayField(base_field=models.CharField(max_length=35), blank=True, help_text='Null: all accounts.', null=True, size=None)),
                ('name', models.CharField(max_length=140)),
                ('content', models.BinaryField()),
                ('size', models.PositiveIntegerField()),
                ('sha256', models.CharField(db_index=True, max_length=64)),
                ('sender', models.CharField(max_length=100)),
                ('channel', models.CharField(choices=[('screen', 'Screen'), ('rest', 'REST'), ('message', 'Message'), ('admin', 'Admin site'), ('system', 'System')], max_length=10)),
                ('received_at', models.DateTimeField()),
                ('format', models.CharField(blank=True, max_length=60)),
                ('preview', models.JSONField(default=list)),
                ('accepted', models.PositiveIntegerField(default=0)),
                ('rejected', models.PositiveIntegerField(default=0)),
                ('complete', models.BooleanField(default=False)),
                ('approval', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.approval')),
                ('job', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.job')),
                ('organisation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
                ('preview_job', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.job')),
            ],
        ),
        migrations.CreateModel(
            name='Message',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveIntegerField(help_text='In the upload, from 1.')),
                ('line', models.PositiveIntegerField(help_text='Where it begins in the upload.')),
                ('received_at', models.DateTimeField()),
                ('type', models.CharField(blank=True, max_length=40)),
                ('reference', models.CharField(blank=True, help_text='As given.', max_length=35)),
                ('account', models.CharField(blank=True, help_text="As given: it may be unknown, or another's.", max_length=35)),
                ('raw', models.TextField()),
                ('heading', models.TextField(blank=True, help_text='For a row, the header of its table.')),
                ('terms', models.JSONField(help_text='What was read from it, each as [name, value, line].')),
                ('outcome', models.CharField(choices=[('accepted', 'Accepted'), ('rejected', 'Rejected')], max_length=8)),
                ('summary', models.TextField(help_text='What it did, or its first problem.')),
                ('problems', models.JSONField(help_text='Each with `line`, `field`, `code` and `detail`.')),
                ('subject_type', models.CharField(blank=True, max_length=40)),
                ('subject_ids', django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), help_text='The records that it concerned.', size=None)),
                ('subject_labels', django.contrib.postgres.fields.ArrayField(base_field=models.TextField(), size=None)),
                ('organisation', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
                ('upload', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='messages', to='gateway.upload')),
            ],
            options={
                'indexes': [models.Index(fields=['organisation', 'id'], name='message_by_organisation'), models.Index(fields=['reference'], name='message_by_reference'), models.Index(condition=models.Q(('outcome', 'rejected')), fields=['organisation', 'id'], name='rejected_messages'), django.contrib.postgres.indexes.GinIndex(fields=['subject_ids'], name='message_by_subject')],
                'constraints': [models.UniqueConstraint(fields=('upload', 'position'), name='message_taken_once')],
            },
        ),
    ]
